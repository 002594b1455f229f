package io.hotcart.gravity;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.system.GameSystem;
import io.hotcart.api.system.UpdateArgs;
import io.hotcart.api.world.World;
import io.hotcart.bounce.Ball;

/** Pulls the balls down. */
@Plugin(type = GameSystem.class, name = "gravity")
public final class Gravity implements GameSystem {
  /**
   * What the patch sets.
   *
   * @param strength in pixels a second, each second
   */
  public record Params(double strength) {}

  private final World world;
  private final Params params;

  public Gravity(Context context, Params params) {
    this.world = context.world();
    this.params = params;
  }

  @Override
  public void onUpdate(UpdateArgs args) {
    world.each(Ball.class, (object, ball) -> ball.speedY += params.strength() * args.deltaTime());
  }
}
