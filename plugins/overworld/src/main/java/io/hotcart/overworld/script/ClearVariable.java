package io.hotcart.overworld.script;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Action;
import io.hotcart.api.event.ActionArgs;
import io.hotcart.api.event.Doc;
import java.util.List;
import java.util.Map;

@Plugin(type = Action.class, name = "clear_variable")
@Doc("Removes variables.")
public final class ClearVariable implements Action {
  public record Params(List<String> keys) {
    public Params {
      Variables.requireSome(keys, "a variable's name");
    }
  }

  private final Map<String, String> variables;
  private final Params params;

  public ClearVariable(Context context, Params params) {
    variables = context.events().variables();
    this.params = params;
  }

  @Override
  public void onStart(ActionArgs args) {
    params.keys().forEach(variables::remove);
  }
}
