package io.hotcart.sdl;

import io.hotcart.api.input.InputEvent;
import io.hotcart.api.input.Key;
import io.hotcart.api.input.KeyEvent;
import java.util.function.Consumer;
import org.lwjgl.sdl.SDLEvents;
import org.lwjgl.sdl.SDL_Event;

/** Empties SDL's event queue. */
final class SdlEvents {
  private final SDL_Event event = SDL_Event.create();

  /** Returns false if the player has asked to quit. */
  boolean poll(Consumer<InputEvent> listener) {
    boolean open = true;
    while (SDLEvents.SDL_PollEvent(event)) {
      switch (event.type()) {
        case SDLEvents.SDL_EVENT_QUIT,
            SDLEvents.SDL_EVENT_WINDOW_CLOSE_REQUESTED,
            SDLEvents.SDL_EVENT_WINDOW_DESTROYED ->
            open = false;
        case SDLEvents.SDL_EVENT_KEY_DOWN, SDLEvents.SDL_EVENT_KEY_UP -> {
          Key key = Scancodes.keyOf(event.key().scancode());
          if (key != null && !event.key().repeat()) {
            listener.accept(new KeyEvent(key, event.key().down()));
          }
        }
        default -> {}
      }
    }
    return open;
  }
}
