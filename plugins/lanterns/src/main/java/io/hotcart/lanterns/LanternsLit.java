package io.hotcart.lanterns;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Condition;
import io.hotcart.api.event.GameEvent;

/** A condition: enough lamps are lit. */
@Plugin(type = Condition.class, name = "lanterns_lit")
public final class LanternsLit implements Condition {
  /** What the script line gives. */
  public record Params(int atLeast) {}

  private final Context context;
  private final int atLeast;

  public LanternsLit(Context context, Params params) {
    this.context = context;
    atLeast = params.atLeast();
  }

  @Override
  public boolean test(GameEvent event) {
    return Lamps.lit(context).size() >= atLeast;
  }
}
