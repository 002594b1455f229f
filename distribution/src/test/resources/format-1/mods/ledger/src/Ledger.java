import io.hotcart.api.Context;
import io.hotcart.api.Keep;
import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.Color;
import io.hotcart.api.system.GameSystem;
import io.hotcart.api.system.InitArgs;
import io.hotcart.api.system.UpdateArgs;
import io.hotcart.api.world.GameObject;
import java.util.ArrayList;
import java.util.List;

/**
 * A game with some of every sort of state. The files beside it were made with it, so it never
 * changes.
 */
@Plugin(type = GameSystem.class, name = "ledger")
public final class Ledger implements GameSystem {
  record Coin(int worth) {}

  enum Metal {
    GOLD
  }

  @Keep private final List<GameObject> coins = new ArrayList<>();
  @Keep private int days;

  private final Context context;

  public Ledger(Context context) {
    this.context = context;
  }

  @Override
  public void onInitialize(InitArgs args) {
    context.world().create("chest").setSize(8, 8).setTint(Color.rgb(0x885522)).tag("furniture");
    context.timers().every(0.7, elapsed -> days++).key("day");
  }

  @Override
  public void onUpdate(UpdateArgs args) {
    if (context.controls().wentDown("pay")) {
      Coin coin = new Coin(context.random().nextInt() & 63);
      coins.add(context.world().create("coin").setX(days).add(coin).tag(Metal.GOLD));
      context.events().variables().put("last", "" + coin.worth());
    }
  }

  @Override
  public void onDestroy() {
    int[] worth = {0};
    context.world().each(Coin.class, (object, coin) -> worth[0] += coin.worth());
    System.out.println(
        "tick %d, day %d, %d coins worth %d, %d tagged, %s"
            .formatted(
                context.clock().ticks(),
                days,
                coins.stream().filter(coin -> !coin.isDestroyed()).count(),
                worth[0],
                context.world().withAnyTag(Metal.GOLD, "furniture").size(),
                context.events().variables()));
  }
}
