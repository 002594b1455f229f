package io.hotcart.overworld.script;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Condition;
import io.hotcart.api.event.Doc;
import io.hotcart.api.event.GameEvent;
import io.hotcart.overworld.Actor;
import io.hotcart.overworld.Overworld;

@Plugin(type = Condition.class, name = "talk")
@Doc(
    "The player faces the character and presses `interact`. It is the first condition of `behav talk NAME`.")
public final class TalksTo extends OnActor {
  public TalksTo(Context context, Who who) {
    super(context, who.name());
  }

  @Override
  boolean holds(Overworld world, Actor actor, GameEvent event) {
    return context.controls().wentDown("interact")
        && world.hasControl()
        && actor.occupies(world.player().faced());
  }
}
