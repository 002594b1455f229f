package io.hotcart.gravity;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotcart.api.world.GameObject;
import io.hotcart.testkit.TestGame;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class GravityTest {
  @RegisterExtension final TestGame game = TestGame.of("bounce");

  private double fallingSpeed() {
    DoubleSummaryStatistics speeds = new DoubleSummaryStatistics();
    Map<GameObject, Double> before = new HashMap<>();
    game.context().world().overlapping(0, 0, 960, 540, ball -> before.put(ball, ball.y()));
    game.step(1);
    before.forEach((ball, y) -> speeds.accept(ball.y() - y));
    return speeds.getAverage();
  }

  @Test
  void ballsFallOnlyWhileTheModIsThere() {
    Path jar = game.remove("gravity");
    assertThat(game.step(8).kept("balls")).containsEntry("made", 100L);
    double without = fallingSpeed();
    game.swap("gravity", jar).step(8);
    assertThat(fallingSpeed()).isGreaterThan(without + 2);
  }
}
