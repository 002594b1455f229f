package io.hotcart.overworld.script;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Condition;
import io.hotcart.api.event.Doc;
import io.hotcart.api.event.GameEvent;
import io.hotcart.api.sound.Audio;
import java.util.Set;

@Plugin(type = Condition.class, name = "music_playing")
@Doc("That music was the last to be started, even if its file is missing.")
public final class MusicPlaying implements Condition {
  public record Params(String name) {}

  private final Audio audio;
  private final Set<String> paths;

  public MusicPlaying(Context context, Params params) {
    audio = context.audio();
    paths = Set.of("music/" + params.name() + ".ogg", "music/" + params.name() + ".wav");
  }

  @Override
  public boolean test(GameEvent event) {
    return audio.music().filter(paths::contains).isPresent();
  }
}
