package io.hotcart.overworld.script;

import io.hotcart.api.Context;
import io.hotcart.api.Default;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Action;
import io.hotcart.api.event.ActionArgs;
import io.hotcart.api.event.Doc;
import java.util.List;

@Plugin(type = Action.class, name = "play_music")
@Doc("Fades over to `music/NAME.ogg` or `.wav`, and loops it. What follows the name is not used.")
public final class PlayMusic implements Action {
  public record Params(String name, @Default("[]") List<String> options) {}

  private final Context context;
  private final Params params;

  public PlayMusic(Context context, Params params) {
    this.context = context;
    this.params = params;
  }

  @Override
  public void onStart(ActionArgs args) {
    context
        .audio()
        .playMusic(Sounds.pathOf(context, "music/" + params.name()), Sounds.CROSSFADE_SECONDS);
  }
}
