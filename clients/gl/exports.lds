{
  global: __egl_Main; __glx_Main;
  local: *;
};
