package io.hotcart.overworld.script;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Condition;
import io.hotcart.api.event.Doc;
import io.hotcart.api.event.GameEvent;
import io.hotcart.overworld.Actor;
import io.hotcart.overworld.Overworld;

@Plugin(type = Condition.class, name = "char_exists")
@Doc("The character is on the map.")
public final class CharExists extends OnActor {
  public CharExists(Context context, Who who) {
    super(context, who.name());
  }

  @Override
  boolean holds(Overworld world, Actor actor, GameEvent event) {
    return true;
  }
}
