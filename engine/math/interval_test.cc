#include "engine/math/interval.h"

#include <random>

#include "engine/math/arithmetic.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace texact {

namespace {

using ::testing::ElementsAre;

TEST(IntervalTest, OperationsAreTight) {
  const Interval a(-1, 2);
  const Interval b(4, 8);
  EXPECT_EQ(a + b, Interval(3, 10));
  EXPECT_EQ(a - b, Interval(-9, -2));
  EXPECT_EQ(a * b, Interval(-8, 16));
  EXPECT_EQ(a / b, Interval(-0.25, 0.5));
  EXPECT_EQ(b / a, Interval(-kInfinity, kInfinity));
  EXPECT_EQ(Square(a), Interval(0, 4));
  EXPECT_EQ(Abs(-b), b);
  EXPECT_EQ(Log2(b), Interval(2, 3));
  EXPECT_EQ(Clamp(a, 0, 1), Interval(0, 1));
  EXPECT_EQ(Lerp(Interval(8), Interval(8), Interval(0, 1)), Interval(8));
}

TEST(IntervalTest, AFormulaEnclosesItsValueAtAnyMembers) {
  const auto formula = [](auto a, auto b, auto t) {
    return Lerp(a * b, Max(a, b) - Square(b), Clamp(t, 0, 1)) /
           (Sqrt(Abs(a)) + Exp(b));
  };
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any(-2, 2);
  const auto around = [&](double x) {
    return Hull(Hull(x, any(random)), x + (any(random) / 100));
  };
  for (int i = 0; i < 10000; ++i) {
    const double a = any(random);
    const double b = any(random);
    const double t = any(random);
    ASSERT_TRUE(Overlap(formula(around(a), around(b), around(t)),
                        formula(a, b, t) + Interval(-1e-14, 1e-14)))
        << i;
  }
}

TEST(ArithmeticTest, AJumpForksInsteadOfWidening) {
  Arithmetic<Interval> arithmetic;
  std::vector<int> results;
  arithmetic.ForEachPath([&] {
    const int tens = arithmetic.Floor({1.9, 2.1});
    results.push_back((10 * tens) +
                      arithmetic.Floor({6.5, tens == 1 ? 7.5 : 6.6}));
  });
  EXPECT_THAT(results, ElementsAre(16, 17, 26));
}

}  // namespace

}  // namespace texact
