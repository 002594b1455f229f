package io.hotcart.lanterns;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotcart.api.event.EventEngine;
import io.hotcart.api.input.Key;
import io.hotcart.testkit.TestGame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LanternsTest {
  private static final int TICKS_PER_STEP = 14;

  @RegisterExtension final TestGame game = TestGame.of("village");

  @Test
  void aLampCanBeLitOnlyOnceWickHasAsked() {
    EventEngine events = game.context().events();
    game.step(1).tap(Key.ENTER).step(2).hold(Key.RIGHT, 4 * TICKS_PER_STEP).tap(Key.ENTER);
    assertThat(events.check("is lanterns_lit 1")).isFalse();
    events.variables().put("lanterns", "asked");
    game.tap(Key.ENTER, Key.ENTER);
    assertThat(events.check("is lanterns_lit 1")).isTrue();
    assertThat(events.check("is lanterns_lit 2")).isFalse();
  }
}
