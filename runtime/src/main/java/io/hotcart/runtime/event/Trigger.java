package io.hotcart.runtime.event;

import io.hotcart.api.event.Condition;
import io.hotcart.api.event.GameEvent;
import io.hotcart.api.event.ScriptLine;
import io.hotcart.runtime.plugin.Child;
import io.hotcart.runtime.plugin.Instance;
import java.util.ArrayList;
import java.util.List;

/** A loaded event with its conditions, each built once. */
final class Trigger {
  /** What tells it from the other events of its map, also after that has been edited. */
  final String identity;

  final GameEvent event;
  final List<Child<Condition>> conditions = new ArrayList<>();
  private final List<ScriptLine> lines;
  private boolean answer;

  Trigger(String identity, GameEvent event, Vocabulary vocabulary) {
    this.identity = identity;
    this.event = event;
    lines = Vocabulary.conditionsOf(event);
    for (int i = 0; i < lines.size(); i++) {
      conditions.add(
          vocabulary.build(
              Condition.class, event, lines.get(i), "condition " + i + " of " + identity));
    }
  }

  /** Checks the conditions in order, as far as the first that is false, unknown or fails. */
  boolean holds() {
    for (int i = 0; i < conditions.size(); i++) {
      Instance<Condition> condition = conditions.get(i).instance();
      if (condition == null
          || !condition
              .owner()
              .guard()
              .call(condition.owner(), Trigger::ask, this, condition.object())
          || answer == lines.get(i).negated()) {
        return false;
      }
    }
    return true;
  }

  private void ask(Condition condition) {
    answer = condition.test(event);
  }
}
