"""Declares the repositories that texact needs. None of them downloads anything."""

load(":offline_rules.bzl", "offline_rules")
load(":system_libraries.bzl", "system_libraries")

def texact_dependencies():
    """Call from WORKSPACE. Repositories that are already declared are kept."""
    for name in ["rules_cc", "rules_java", "remote_coverage_tools"]:
        if not native.existing_rule(name):
            offline_rules(name = name)
    if not native.existing_rule("texact_system"):
        system_libraries(name = "texact_system")
