package io.hotcart.product;

import io.hotcart.api.Context;
import io.hotcart.api.input.Key;
import io.hotcart.api.state.GameState;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Plays an overworld by its keys. The overworld's classes are in a bundle, so it reads them by
 * name.
 */
final class Walker {
  private static final Map<Character, Key> KEYS =
      Map.of('U', Key.UP, 'D', Key.DOWN, 'L', Key.LEFT, 'R', Key.RIGHT);
  static final int STEP_TICKS = 14;

  private final Rig rig;
  private final Context context;

  Walker(Rig rig, Context context) {
    this.rig = rig;
    this.context = context;
  }

  /** Takes a step for each of the letters U, D, L and R. */
  Walker walk(String steps) {
    for (char step : steps.toCharArray()) {
      rig.tap(KEYS.get(step));
      rig.step(STEP_TICKS - 1);
    }
    return this;
  }

  /** Walks up to a character, wherever it strolls, and turns to it. */
  Walker meet(String name) {
    for (int tries = 0;
        tries < 100 && !call(actor("player"), "faced").equals(call(actor(name), "cell"));
        tries++) {
      Object there = call(actor(name), "cell");
      List<?> way = way(cell -> call(cell, "distanceTo", there).equals(1));
      List<Integer> from = cellOf("player");
      List<Integer> to = cellOf(name);
      String across = to.get(0) < from.get(0) ? "L" : "R";
      String down = to.get(1) < from.get(1) ? "U" : "D";
      String turn = to.get(0).equals(from.get(0)) ? down : across;
      walk(way.isEmpty() ? turn : way.get(0).toString().substring(0, 1));
    }
    return this;
  }

  Walker walkTo(int x, int y) {
    way(cell -> call(cell, "x").equals(x) && call(cell, "y").equals(y))
        .forEach(step -> walk(step.toString().substring(0, 1)));
    return this;
  }

  /**
   * Presses interact, reads until nothing is open or a choice is asked for, and returns what was
   * said.
   */
  String talk() {
    rig.tap(Key.ENTER);
    Set<String> said = new LinkedHashSet<>();
    for (int i = 0; i < 40 && isTalking() && !isChoosing(); i++) {
      said.add((String) call(dialogue(), "text"));
      rig.tap(Key.ENTER);
      rig.step(2);
    }
    return String.join("|", said);
  }

  boolean isTalking() {
    return context.stack().find("dialogue").isPresent();
  }

  boolean isChoosing() {
    return isTalking() && !((List<?>) call(dialogue(), "options")).isEmpty();
  }

  /** Returns the map's file name and the player's tile. */
  String where() {
    List<Integer> cell = cellOf("player");
    return ((String) call(world(), "mapPath")).replaceAll(".*/", "")
        + " "
        + cell.get(0)
        + ","
        + cell.get(1);
  }

  List<Integer> cellOf(String name) {
    Object cell = call(actor(name), "cell");
    return List.of((Integer) call(cell, "x"), (Integer) call(cell, "y"));
  }

  private List<?> way(Predicate<Object> goal) {
    return (List<?>) ((Optional<?>) call(world(), "wayTo", actor("player"), goal)).orElseThrow();
  }

  int page() {
    return (Integer) ofDialogue("page");
  }

  private Object dialogue() {
    return ofDialogue("params");
  }

  private Object ofDialogue(String name) {
    GameState state = context.stack().find("dialogue").orElseThrow().state().orElseThrow();
    return Disk.io(
        () -> {
          Field field = state.getClass().getDeclaredField(name);
          field.setAccessible(true);
          return field.get(state);
        });
  }

  private Object world() {
    return context.tree().getSystem("overworld");
  }

  private Object actor(String name) {
    return ((Optional<?>) call(world(), "actor", name)).orElseThrow();
  }

  private static Object call(Object target, String method, Object... arguments) {
    return Disk.io(
        () ->
            Arrays.stream(target.getClass().getMethods())
                .filter(each -> each.getName().equals(method))
                .findFirst()
                .orElseThrow()
                .invoke(target, arguments));
  }
}
