package io.hotcart.bounce;

import io.hotcart.api.Context;
import io.hotcart.api.Default;
import io.hotcart.api.Extensions;
import io.hotcart.api.Keep;
import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.Color;
import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.graphics.Image;
import io.hotcart.api.system.GameSystem;
import io.hotcart.api.system.InitArgs;
import io.hotcart.api.system.UpdateArgs;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Moves the balls at a speed that depends on neither tick rate nor frame rate. */
@Plugin(type = GameSystem.class, name = "balls")
public final class Balls implements GameSystem {
  public static final double WIDTH = 960;
  public static final double HEIGHT = 540;

  private static final double SPEED = 180;
  private static final Color TABLE = Color.rgb(0x141a2b);
  private static final int[] COLORS = {0xff6b6b, 0xffb454, 0xffe66d, 0x6ee7a8, 0x5cc8ff, 0xb794ff};

  /** What {@code game.json} can set. */
  public record Params(@Default("100") int count, @Default("1") long seed) {}

  @Keep private final List<Ball> balls = new ArrayList<>();
  private final Params params;
  private final Image image;
  private final Extensions<Decoration> decorations;

  public Balls(Context context, Params params) {
    this.params = params;
    image = context.assets().image("bounce/ball.png");
    decorations = context.extensions(Decoration.class);
  }

  /** Returns the balls, which other systems may push around. */
  public List<Ball> all() {
    return balls;
  }

  @Override
  public void onInitialize(InitArgs args) {
    Random random = new Random(params.seed());
    for (int i = 0; i < params.count(); i++) {
      Ball ball = new Ball();
      double angle = random.nextDouble(2 * Math.PI);
      ball.radius = random.nextDouble(8, 18);
      ball.x = ball.lastX = random.nextDouble(ball.radius, WIDTH - ball.radius);
      ball.y = ball.lastY = random.nextDouble(ball.radius, HEIGHT - ball.radius);
      ball.speedX = SPEED * StrictMath.cos(angle);
      ball.speedY = SPEED * StrictMath.sin(angle);
      ball.color = Color.rgb(COLORS[i % COLORS.length]);
      balls.add(ball);
    }
  }

  @Override
  public void onUpdate(UpdateArgs args) {
    for (Ball ball : balls) {
      ball.lastX = ball.x;
      ball.lastY = ball.y;
      ball.x += ball.speedX * args.deltaTime();
      ball.y += ball.speedY * args.deltaTime();
      double x = mirror(ball.x, ball.radius, WIDTH - ball.radius);
      double y = mirror(ball.y, ball.radius, HEIGHT - ball.radius);
      ball.speedX = x == ball.x ? ball.speedX : -ball.speedX;
      ball.speedY = y == ball.y ? ball.speedY : -ball.speedY;
      ball.x = x;
      ball.y = y;
    }
  }

  @Override
  public void onDraw(DrawArgs args) {
    Canvas canvas = args.canvas();
    canvas.fillRect(0, 0, WIDTH, HEIGHT, TABLE);
    decorations.forEach(
        decoration ->
            balls.forEach(
                ball ->
                    decoration.draw(
                        canvas,
                        ball,
                        args.between(ball.lastX, ball.x),
                        args.between(ball.lastY, ball.y))));
    for (Ball ball : balls) {
      double size = 2 * ball.radius;
      canvas.sprite(
          image,
          args.between(ball.lastX, ball.x),
          args.between(ball.lastY, ball.y),
          size,
          size,
          0,
          ball.color);
    }
  }

  /** Folds the part of a step that went through a wall back inside, so no distance is lost. */
  private static double mirror(double position, double min, double max) {
    if (position < min) {
      return Math.min(max, 2 * min - position);
    }
    return position > max ? Math.max(min, 2 * max - position) : position;
  }
}
