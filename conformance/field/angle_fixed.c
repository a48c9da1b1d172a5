// A fault that ANGLE once had in OpenGL ES 1.1's fixed-point entry points.

#include <stdbool.h>
#include <stdint.h>

#include "conformance/field/layer.h"

static GLfloat misread(GLfixed value) { return (uint32_t)value / 65536.0f; }

static bool any_negative(const GLfixed* values, int count) {
  for (int i = 0; i < count; ++i) {
    if (values[i] < 0) return true;
  }
  return false;
}

static int value_count(GLenum name) {
  switch (name) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_POSITION:
    case GL_FOG_COLOR:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_TEXTURE_ENV_COLOR:
      return 4;
    case GL_SPOT_DIRECTION:
    case GL_POINT_DISTANCE_ATTENUATION:
      return 3;
    default:
      return 1;
  }
}

// Passes a call that has a negative value to `twin`, its floating-point form.
// The arguments after `count` are `twin`'s, and `f` holds the misread values.
#define MISREAD_HOOK(function, parameters, arguments, values, count, twin, \
                     ...)                                                  \
  HOOK(fixed_point_unsigned, void, function, parameters) {                 \
    const GLfixed* fixed = values;                                         \
    if (!any_negative(fixed, count)) {                                     \
      REAL_AS(function, void, parameters) arguments;                       \
      return;                                                              \
    }                                                                      \
    GLfloat f[16] = {0};                                                   \
    for (int i = 0; i < count; ++i) f[i] = misread(fixed[i]);              \
    twin(__VA_ARGS__);                                                     \
  }
#define LIST(...) ((const GLfixed[]){__VA_ARGS__})

static void draw_texture(const GLfloat* values) {
  REAL_AS(glDrawTexfvOES, void, (const GLfloat*))(values);
}

// ANGLE fde87f5d38: Fixed-point arguments were converted as unsigned numbers,
// so a small negative value became one of nearly 65536.
MISREAD_HOOK(glAlphaFuncx, (GLenum test, GLfixed a), (test, a), LIST(a), 1,
             REAL(glAlphaFunc), test, f[0])
MISREAD_HOOK(glClearColorx, (GLfixed a, GLfixed b, GLfixed c, GLfixed d),
             (a, b, c, d), LIST(a, b, c, d), 4, REAL(glClearColor), f[0], f[1],
             f[2], f[3])
MISREAD_HOOK(glClearDepthx, (GLfixed a), (a), LIST(a), 1, REAL(glClearDepthf),
             f[0])
MISREAD_HOOK(glColor4x, (GLfixed a, GLfixed b, GLfixed c, GLfixed d),
             (a, b, c, d), LIST(a, b, c, d), 4, REAL(glColor4f), f[0], f[1],
             f[2], f[3])
MISREAD_HOOK(glDepthRangex, (GLfixed a, GLfixed b), (a, b), LIST(a, b), 2,
             REAL(glDepthRangef), f[0], f[1])
MISREAD_HOOK(glFrustumx,
             (GLfixed left, GLfixed right, GLfixed low, GLfixed high,
              GLfixed near, GLfixed far),
             (left, right, low, high, near, far),
             LIST(left, right, low, high, near, far), 6, REAL(glFrustumfOES),
             f[0], f[1], f[2], f[3], f[4], f[5])
MISREAD_HOOK(glOrthox,
             (GLfixed left, GLfixed right, GLfixed low, GLfixed high,
              GLfixed near, GLfixed far),
             (left, right, low, high, near, far),
             LIST(left, right, low, high, near, far), 6, REAL(glOrthofOES),
             f[0], f[1], f[2], f[3], f[4], f[5])
MISREAD_HOOK(glLineWidthx, (GLfixed a), (a), LIST(a), 1, REAL(glLineWidth),
             f[0])
MISREAD_HOOK(glPointSizex, (GLfixed a), (a), LIST(a), 1, REAL(glPointSize),
             f[0])
MISREAD_HOOK(glMultiTexCoord4x,
             (GLenum unit, GLfixed a, GLfixed b, GLfixed c, GLfixed d),
             (unit, a, b, c, d), LIST(a, b, c, d), 4, REAL(glMultiTexCoord4f),
             unit, f[0], f[1], f[2], f[3])
MISREAD_HOOK(glNormal3x, (GLfixed a, GLfixed b, GLfixed c), (a, b, c),
             LIST(a, b, c), 3, REAL(glNormal3f), f[0], f[1], f[2])
MISREAD_HOOK(glPolygonOffsetx, (GLfixed a, GLfixed b), (a, b), LIST(a, b), 2,
             REAL(glPolygonOffset), f[0], f[1])
MISREAD_HOOK(glRotatex, (GLfixed a, GLfixed b, GLfixed c, GLfixed d),
             (a, b, c, d), LIST(a, b, c, d), 4, REAL(glRotatef), f[0], f[1],
             f[2], f[3])
MISREAD_HOOK(glScalex, (GLfixed a, GLfixed b, GLfixed c), (a, b, c),
             LIST(a, b, c), 3, REAL(glScalef), f[0], f[1], f[2])
MISREAD_HOOK(glTranslatex, (GLfixed a, GLfixed b, GLfixed c), (a, b, c),
             LIST(a, b, c), 3, REAL(glTranslatef), f[0], f[1], f[2])
MISREAD_HOOK(glFogx, (GLenum name, GLfixed a), (name, a), LIST(a), 1,
             REAL(glFogf), name, f[0])
MISREAD_HOOK(glFogxv, (GLenum name, const GLfixed* v), (name, v), v,
             value_count(name), REAL(glFogfv), name, f)
MISREAD_HOOK(glLightModelx, (GLenum name, GLfixed a), (name, a), LIST(a), 1,
             REAL(glLightModelf), name, f[0])
MISREAD_HOOK(glLightModelxv, (GLenum name, const GLfixed* v), (name, v), v,
             value_count(name), REAL(glLightModelfv), name, f)
MISREAD_HOOK(glPointParameterx, (GLenum name, GLfixed a), (name, a), LIST(a), 1,
             REAL(glPointParameterf), name, f[0])
MISREAD_HOOK(glPointParameterxv, (GLenum name, const GLfixed* v), (name, v), v,
             value_count(name), REAL(glPointParameterfv), name, f)
MISREAD_HOOK(glLightx, (GLenum light, GLenum name, GLfixed a), (light, name, a),
             LIST(a), 1, REAL(glLightf), light, name, f[0])
MISREAD_HOOK(glLightxv, (GLenum light, GLenum name, const GLfixed* v),
             (light, name, v), v, value_count(name), REAL(glLightfv), light,
             name, f)
MISREAD_HOOK(glMaterialx, (GLenum face, GLenum name, GLfixed a),
             (face, name, a), LIST(a), 1, REAL(glMaterialf), face, name, f[0])
MISREAD_HOOK(glMaterialxv, (GLenum face, GLenum name, const GLfixed* v),
             (face, name, v), v, value_count(name), REAL(glMaterialfv), face,
             name, f)
MISREAD_HOOK(glTexEnvx, (GLenum target, GLenum name, GLfixed a),
             (target, name, a), LIST(a), 1, REAL(glTexEnvf), target, name, f[0])
MISREAD_HOOK(glTexEnvxv, (GLenum target, GLenum name, const GLfixed* v),
             (target, name, v), v, value_count(name), REAL(glTexEnvfv), target,
             name, f)
MISREAD_HOOK(glClipPlanex, (GLenum plane, const GLfixed* v), (plane, v), v, 4,
             REAL(glClipPlanefOES), plane, f)
MISREAD_HOOK(glLoadMatrixx, (const GLfixed* v), (v), v, 16, REAL(glLoadMatrixf),
             f)
MISREAD_HOOK(glMultMatrixx, (const GLfixed* v), (v), v, 16, REAL(glMultMatrixf),
             f)
MISREAD_HOOK(glDrawTexxOES,
             (GLfixed a, GLfixed b, GLfixed c, GLfixed d, GLfixed e),
             (a, b, c, d, e), LIST(a, b, c, d, e), 5, draw_texture, f)
MISREAD_HOOK(glDrawTexxvOES, (const GLfixed* v), (v), v, 5, draw_texture, f)
