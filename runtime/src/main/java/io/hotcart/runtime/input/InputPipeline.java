package io.hotcart.runtime.input;

import io.hotcart.api.input.InputEvent;
import io.hotcart.api.input.KeyEvent;
import io.hotcart.api.input.MouseButtonEvent;
import io.hotcart.api.platform.DeviceEvent;
import io.hotcart.runtime.mod.ActionDeclaration;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Takes what devices report, and hands it on as signals. All input goes this way, scripted or not.
 */
public final class InputPipeline {
  private final Pads pads;
  private final Bindings bindings;
  private final Predicate<Signal> out;
  private final Consumer<String> opener;
  private final Queue<InputEvent> waiting = new ArrayDeque<>();
  private final Set<InputEvent> releases = new LinkedHashSet<>();
  private final Consumer<InputEvent> emit = this::emit;

  /** Takes what opens a state by name, for the actions that are declared to. */
  public InputPipeline(
      Pads pads, Bindings bindings, Predicate<Signal> out, Consumer<String> opener) {
    this.pads = pads;
    this.bindings = bindings;
    this.out = out;
    this.opener = opener;
  }

  /** Holds an event for the next tick, so that each is seen exactly once however frames fall. */
  public void queue(InputEvent event) {
    waiting.add(event);
  }

  /** Hands on what has been queued. */
  public void deliver(double seconds) {
    List<Signal.Change> ended = bindings.changesByRebinding();
    if (!ended.isEmpty()) {
      boolean unused = out.test(new Signal(new DeviceEvent.FocusLost(), ended));
    }
    for (InputEvent event = waiting.poll(); event != null; event = waiting.poll()) {
      if (event instanceof DeviceEvent.FocusLost) {
        List.copyOf(releases).forEach(emit);
      } else if (event instanceof DeviceEvent report) {
        pads.translate(report, emit);
      } else {
        emit(event);
      }
    }
    pads.age(seconds, emit);
  }

  private void emit(InputEvent event) {
    if (isRepeat(event)) {
      return;
    }
    List<Signal.Change> changes = bindings.changesBy(event);
    boolean reachedGame = out.test(new Signal(event, changes));
    for (Signal.Change change : changes) {
      ActionDeclaration action = bindings.declared().get(change.action());
      if (action != null
          && !action.opens().isEmpty()
          // Hotcart's own menu has to open over anything.
          && (reachedGame || change.action().startsWith("hotcart."))
          && change.edge() != null
          && change.edge().down()) {
        opener.accept(action.opens());
      }
    }
  }

  /** Tracks what is held, and tells whether this presses what is, or releases what is not. */
  private boolean isRepeat(InputEvent event) {
    if (event instanceof KeyEvent key) {
      return !(key.down() ? releases.add(new KeyEvent(key.key(), false)) : releases.remove(event));
    }
    if (event instanceof MouseButtonEvent click) {
      return !(click.down()
          ? releases.add(new MouseButtonEvent(click.button(), false))
          : releases.remove(event));
    }
    return false;
  }
}
