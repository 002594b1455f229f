package io.hotcart.overworld.script;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Action;
import io.hotcart.api.event.ActionArgs;
import io.hotcart.api.event.Doc;
import java.util.List;
import java.util.Map;

@Plugin(type = Action.class, name = "set_variable")
@Doc("Sets variables, each written `key:value`, or `key` for an empty value.")
public final class SetVariable implements Action {
  public record Params(List<String> entries) {
    public Params {
      Variables.requireSome(entries, "key:value");
    }
  }

  private final Map<String, String> variables;
  private final Params params;

  public SetVariable(Context context, Params params) {
    variables = context.events().variables();
    this.params = params;
  }

  @Override
  public void onStart(ActionArgs args) {
    for (String entry : params.entries()) {
      String[] parts = entry.split(":", 2);
      variables.put(parts[0].strip(), parts.length > 1 ? parts[1].strip() : "");
    }
  }
}
