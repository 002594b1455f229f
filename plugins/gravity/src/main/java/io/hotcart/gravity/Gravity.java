package io.hotcart.gravity;

import io.hotcart.api.Plugin;
import io.hotcart.api.system.GameSystem;
import io.hotcart.api.system.SystemRef;
import io.hotcart.api.system.UpdateArgs;
import io.hotcart.bounce.Ball;
import io.hotcart.bounce.Balls;

/** Pulls the balls down. */
@Plugin(type = GameSystem.class, name = "gravity")
public final class Gravity implements GameSystem {
  /**
   * What the patch sets.
   *
   * @param strength in pixels a second, each second
   */
  public record Params(SystemRef<Balls> balls, double strength) {}

  private final Params params;

  public Gravity(Params params) {
    this.params = params;
  }

  @Override
  public void onUpdate(UpdateArgs args) {
    for (Ball ball : params.balls().get().all()) {
      ball.speedY += params.strength() * args.deltaTime();
    }
  }
}
