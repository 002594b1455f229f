package io.hotcart.overworld.script;

import io.hotcart.api.Context;
import io.hotcart.api.Default;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Action;
import io.hotcart.api.event.ActionArgs;
import io.hotcart.api.event.Doc;

@Plugin(type = Action.class, name = "play_sound")
@Doc("Plays `sounds/NAME.ogg` or `.wav` once, and does not wait.")
public final class PlaySound implements Action {
  public record Params(String name, @Default("1") double volume) {
    public Params {
      if (volume < 0 || volume > 1) {
        throw new IllegalArgumentException("the volume goes from 0 to 1");
      }
    }
  }

  private final Context context;
  private final Params params;

  public PlaySound(Context context, Params params) {
    this.context = context;
    this.params = params;
  }

  @Override
  public void onStart(ActionArgs args) {
    context.audio().play(Sounds.pathOf(context, "sounds/" + params.name()), params.volume());
  }
}
