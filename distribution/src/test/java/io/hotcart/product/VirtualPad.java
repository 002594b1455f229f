package io.hotcart.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.lwjgl.sdl.SDLError;
import org.lwjgl.sdl.SDLJoystick;
import org.lwjgl.sdl.SDL_GUID;
import org.lwjgl.sdl.SDL_VirtualJoystickDesc;
import org.lwjgl.sdl.SDL_VirtualJoystickDescRumbleCallbackI;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;

/** A controller that SDL takes for a real one. Its buttons and axes have SDL's numbers. */
final class VirtualPad {
  private final int id;
  private final long joystick;

  /** Attaches it. With a rumble callback, it has motors. */
  VirtualPad(String name, boolean gamepad, SDL_VirtualJoystickDescRumbleCallbackI rumble) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      SDL_VirtualJoystickDesc description =
          SDL_VirtualJoystickDesc.calloc(stack)
              .version(SDL_VirtualJoystickDesc.SIZEOF)
              .name(stack.UTF8(name))
              .type(
                  (short)
                      (gamepad
                          ? SDLJoystick.SDL_JOYSTICK_TYPE_GAMEPAD
                          : SDLJoystick.SDL_JOYSTICK_TYPE_FLIGHT_STICK))
              .naxes((short) (gamepad ? 6 : 3))
              .nbuttons((short) (gamepad ? 15 : 4))
              .nhats((short) (gamepad ? 0 : 1));
      if (rumble != null) {
        description.Rumble(rumble);
      }
      // LWJGL's own wrapper insists on callbacks that SDL takes as optional.
      id = JNI.invokePI(description.address(), SDLJoystick.Functions.AttachVirtualJoystick);
    }
    joystick = SDLJoystick.SDL_OpenJoystick(id);
    assertThat(joystick).as(SDLError::SDL_GetError).isNotZero();
  }

  VirtualPad press(int button, boolean down) {
    SDLJoystick.SDL_SetJoystickVirtualButton(joystick, button, down);
    SDLJoystick.SDL_UpdateJoysticks();
    return this;
  }

  VirtualPad move(int axis, double value) {
    SDLJoystick.SDL_SetJoystickVirtualAxis(joystick, axis, (short) (value * Short.MAX_VALUE));
    return this;
  }

  void tilt(int sides) {
    SDLJoystick.SDL_SetJoystickVirtualHat(joystick, 0, (byte) sides);
  }

  String guid() {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      byte[] bytes = new byte[16];
      SDLJoystick.SDL_GetJoystickGUID(joystick, SDL_GUID.calloc(stack)).data().get(bytes);
      return HexFormat.of().formatHex(bytes);
    }
  }

  void detach() {
    SDLJoystick.SDL_CloseJoystick(joystick);
    SDLJoystick.SDL_DetachVirtualJoystick(id);
  }
}
