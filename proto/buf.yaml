version: v2
lint:
  use:
    - STANDARD
  # Its names are gRPC's.
  ignore:
    - grpc
  # Enum values carry GL's own names and numbers, and GL gives some numbers two names.
  ignore_only:
    ENUM_NO_ALLOW_ALIAS:
      - texact/v1/gl_enum.proto
    ENUM_ZERO_VALUE_SUFFIX:
      - texact/v1/gl_enum.proto
  # Scenes are written by hand, so values go without their enum's name in front.
  except:
    - ENUM_VALUE_PREFIX
# Text and JSON scenes depend on names, and generated code on files.
breaking:
  use:
    - FILE
