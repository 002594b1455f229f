package io.hotcart.runtime.world;

import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.world.Camera;
import io.hotcart.runtime.timer.Timeline;
import java.util.Arrays;
import java.util.Comparator;

/** The objects that are drawn together: the game's own, or those of one state on the stack. */
public final class Scene {
  private static final Comparator<Thing> DRAW_ORDER =
      Comparator.<Thing>comparingInt(thing -> thing.look.layer).thenComparing(Thing.BY_AGE);

  final Roster drawn = new Roster();
  private final Timeline timeline;
  private boolean unsorted;

  /** Takes the time that its sprite animations run on. */
  public Scene(Timeline timeline) {
    this.timeline = timeline;
  }

  double time() {
    return timeline.elapsed();
  }

  void noteLook(Thing thing, boolean layerChanged) {
    if (!thing.inScene) {
      unsorted |= drawn.size > 0 && DRAW_ORDER.compare(drawn.things[drawn.size - 1], thing) > 0;
      thing.inScene = true;
      drawn.add(thing);
    } else {
      unsorted |= layerChanged;
    }
  }

  /** Draws by layer, on a canvas that has been reset. The canvas drops what is out of view. */
  public void draw(DrawArgs args, Camera camera) {
    if (unsorted) {
      Arrays.sort(drawn.things, 0, drawn.size, DRAW_ORDER);
      unsorted = false;
    }
    boolean inWorldSpace = false;
    for (int i = 0; i < drawn.size; i++) {
      Thing thing = drawn.things[i];
      if (thing.look.hidden || !thing.isPresent()) {
        continue;
      }
      if (thing.look.screenSpace == inWorldSpace) {
        inWorldSpace = !inWorldSpace;
        if (inWorldSpace) {
          args.canvas().save();
          camera.applyTo(args);
        } else {
          args.canvas().restore();
        }
      }
      thing.draw(args);
    }
  }
}
