package io.hotcart.overworld.script;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Condition;
import io.hotcart.api.event.Doc;
import io.hotcart.api.event.GameEvent;
import java.util.Map;
import java.util.Set;

@Plugin(type = Condition.class, name = "variable_is")
@Doc(
    "Compares numbers or variables by `equals`, `not_equals`, `less_than`, `less_or_equal`, `greater_than` or `greater_or_equal`, or their signs. It is false unless both are numbers.")
public final class VariableIs implements Condition {
  /** The signs of the comparison for which each operator holds. */
  private static final Map<String, Set<Integer>> OPERATORS =
      Map.ofEntries(
          Map.entry("equals", Set.of(0)), Map.entry("==", Set.of(0)),
          Map.entry("not_equals", Set.of(-1, 1)), Map.entry("!=", Set.of(-1, 1)),
          Map.entry("less_than", Set.of(-1)), Map.entry("<", Set.of(-1)),
          Map.entry("less_or_equal", Set.of(-1, 0)), Map.entry("<=", Set.of(-1, 0)),
          Map.entry("greater_than", Set.of(1)), Map.entry(">", Set.of(1)),
          Map.entry("greater_or_equal", Set.of(0, 1)), Map.entry(">=", Set.of(0, 1)));

  public record Params(String left, String operator, String right) {
    public Params {
      Variables.requireOneOf(operator, OPERATORS.keySet());
    }
  }

  private final Map<String, String> variables;
  private final Params params;

  public VariableIs(Context context, Params params) {
    variables = context.events().variables();
    this.params = params;
  }

  @Override
  public boolean test(GameEvent event) {
    return Variables.number(variables, params.left())
        .flatMap(left -> Variables.number(variables, params.right()).map(left::compareTo))
        .filter(requireNonNull(OPERATORS.get(params.operator()))::contains)
        .isPresent();
  }
}
