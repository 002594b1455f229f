package io.hotcart.trails;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotcart.testkit.TestGame;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TrailsTest {
  private static final int TABLE = 0xff141a2b;

  @RegisterExtension final TestGame game = TestGame.of("bounce");

  /** Counts the pixels that are not bare table, to the right of the panel and above any notice. */
  private long painted() {
    return IntStream.of(game.screenshot().getRGB(400, 0, 560, 400, null, 0, 560))
        .filter(argb -> argb != TABLE)
        .count();
  }

  @Test
  void tailsAreDrawnBehindTheBalls() {
    game.step(5);
    long withTails = painted();
    game.remove("trails");
    assertThat(withTails).isGreaterThan(painted() * 5 / 4);
  }
}
