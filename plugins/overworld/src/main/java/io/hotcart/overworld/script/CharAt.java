package io.hotcart.overworld.script;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Condition;
import io.hotcart.api.event.Doc;
import io.hotcart.api.event.GameEvent;
import io.hotcart.overworld.Actor;
import io.hotcart.overworld.Overworld;

@Plugin(type = Condition.class, name = "char_at")
@Doc("The character is in the event's rectangle.")
public final class CharAt extends OnActor {
  public CharAt(Context context, Who who) {
    super(context, who.name());
  }

  @Override
  boolean holds(Overworld world, Actor actor, GameEvent event) {
    return event.contains(actor.cell().x(), actor.cell().y());
  }
}
