package io.hotcart.overworld.script;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.Context;
import io.hotcart.api.Default;
import io.hotcart.api.Plugin;
import io.hotcart.api.data.Names;
import io.hotcart.api.event.Action;
import io.hotcart.api.event.ActionArgs;
import io.hotcart.api.event.Doc;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;

@Plugin(type = Action.class, name = "variable_math")
@Doc(
    "Works out `+`, `-`, `*`, `/` or `=` on numbers or variables, into the result or else the left one. A variable that is not set counts as 0.")
public final class VariableMath implements Action {
  private static final Map<String, BinaryOperator<BigDecimal>> OPERATORS =
      Map.of(
          "+",
          BigDecimal::add,
          "-",
          BigDecimal::subtract,
          "*",
          BigDecimal::multiply,
          "/",
          (left, right) -> left.divide(right, MathContext.DECIMAL64),
          "=",
          VariableMath::assign);

  public record Params(String left, String operator, String right, @Default("") String result) {
    public Params {
      Variables.requireOneOf(operator, OPERATORS.keySet());
    }
  }

  private final Map<String, String> variables;
  private final Params params;

  public VariableMath(Context context, Params params) {
    variables = context.events().variables();
    this.params = params;
  }

  @Override
  public void onStart(ActionArgs args) {
    Optional<BigDecimal> left = operand(params.operator().equals("=") ? "0" : params.left(), args);
    Optional<BigDecimal> right = operand(params.right(), args);
    if (left.isEmpty() || right.isEmpty()) {
      return;
    }
    if (params.operator().equals("/") && right.get().signum() == 0) {
      args.fail("it divides by zero", "check the divisor with variable_is first");
      return;
    }
    BigDecimal value =
        requireNonNull(OPERATORS.get(params.operator())).apply(left.get(), right.get());
    variables.put(
        params.result().isEmpty() ? params.left() : params.result(),
        value.round(MathContext.DECIMAL64).stripTrailingZeros().toPlainString());
  }

  private static BigDecimal assign(BigDecimal unusedLeft, BigDecimal right) {
    return right;
  }

  private Optional<BigDecimal> operand(String name, ActionArgs args) {
    Optional<BigDecimal> number = Variables.number(variables, name);
    if (number.isEmpty() && variables.containsKey(name)) {
      args.fail(
          "the variable " + Names.quote(name) + " does not hold a number", "set it to one first");
      return number;
    }
    return Optional.of(number.orElse(BigDecimal.ZERO));
  }
}
