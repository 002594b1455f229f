package io.hotcart.overworld.script;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Condition;
import io.hotcart.api.event.Doc;
import io.hotcart.api.event.GameEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

@Plugin(type = Condition.class, name = "variable_set")
@Doc("Each entry holds: `key` is set, or `key:value` has that value.")
public final class VariableSet implements Condition {
  public record Params(List<String> entries) {
    public Params {
      Variables.requireSome(entries, "key or key:value");
    }
  }

  private final Map<String, String> variables;
  private final List<List<String>> entries;

  public VariableSet(Context context, Params params) {
    variables = context.events().variables();
    entries =
        params.entries().stream()
            .map(entry -> Arrays.stream(entry.split(":", 2)).map(String::strip).toList())
            .toList();
  }

  @Override
  public boolean test(GameEvent event) {
    for (List<String> entry : entries) {
      String value = variables.get(entry.get(0));
      if (value == null || (entry.size() > 1 && !value.equals(entry.get(1)))) {
        return false;
      }
    }
    return true;
  }
}
