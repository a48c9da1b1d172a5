{
  global: __egl_Main;
  local: *;
};
