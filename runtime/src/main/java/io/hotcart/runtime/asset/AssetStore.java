package io.hotcart.runtime.asset;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.Subscription;
import io.hotcart.api.asset.Assets;
import io.hotcart.api.data.Json;
import io.hotcart.api.graphics.Image;
import io.hotcart.api.mod.Problem;
import io.hotcart.api.mod.ProblemException;
import io.hotcart.api.platform.Texture;
import io.hotcart.api.platform.Window;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.mod.ModReader;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.owner.Registration;
import io.hotcart.runtime.plugin.Handover;
import io.hotcart.runtime.plugin.Swappable;
import io.hotcart.runtime.text.JsonReader;
import io.hotcart.runtime.text.TextFiles;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The assets that are in use. Each is loaded once, follows its file, and goes with its last user.
 */
public final class AssetStore implements Swappable {
  private final Window window;
  private final Guard guard;
  private final Consumer<Problem> reporter;
  private final Map<String, Loaded> images = new HashMap<>();
  private final Set<Listener> listeners = new LinkedHashSet<>();
  private final Map<String, String> reported = new HashMap<>();
  private AssetIndex index = new AssetIndex(List.of());

  /** Turns a file into something. */
  public interface Decoding<T> {
    T decode(byte[] file) throws IOException;
  }

  private static final class Loaded {
    final Texture texture;
    final Set<Owner> users = new HashSet<>();
    @Nullable String fingerprint;

    Loaded(Texture texture) {
      this.texture = texture;
    }
  }

  private final class Listener extends Registration {
    final String path;
    final Runnable callback;
    String fingerprint;

    Listener(Owner owner, String path, Runnable callback) {
      super(owner);
      this.path = path;
      this.callback = callback;
      this.fingerprint = index.fingerprint(path);
    }

    void callIfChanged() {
      String now = index.fingerprint(path);
      if (isActive() && owner().isLive() && !now.equals(fingerprint)) {
        fingerprint = now;
        guard.call(owner(), Runnable::run, callback);
      }
    }

    @Override
    protected void remove() {
      listeners.remove(this);
    }
  }

  public AssetStore(Window window, Guard guard, Consumer<Problem> reporter) {
    this.window = window;
    this.guard = guard;
    this.reporter = reporter;
  }

  /** Returns the assets as one owner sees them. */
  public Assets viewOf(Owner owner) {
    return new View(owner);
  }

  /** Returns something that differs when the asset does. */
  public String fingerprint(String path) {
    return index.fingerprint(normalize(path));
  }

  /** Returns a path in its one spelling. */
  public static String normalize(String path) {
    return AssetIndex.normalize(path);
  }

  /** Decodes an asset. One that is missing or broken gives nothing, and is reported once. */
  public <T> Optional<T> load(String written, Owner user, Decoding<T> decoding, String advice) {
    String path = normalize(written);
    AssetIndex.Origin origin = index.find(path).orElse(null);
    try {
      if (origin != null) {
        return Optional.of(decoding.decode(origin.read()));
      }
      reportOnce(path, index.missing(path, user.callSite()));
    } catch (IOException e) {
      reportOnce(
          path,
          new Problem(
              Problem.Kind.UNREADABLE_FILE,
              requireNonNull(origin).place(),
              "it cannot be read, as " + e.getMessage(),
              advice));
    }
    return Optional.empty();
  }

  @Override
  public Step withdraw(Lineup next, Handover handover) {
    AssetIndex before = index;
    return new Step() {
      @Override
      public void replace() {
        use(new AssetIndex(next.members()));
      }

      @Override
      public void commit() {
        List.copyOf(listeners).forEach(Listener::callIfChanged);
      }

      @Override
      public void undo() {
        use(before);
      }
    };
  }

  private void use(AssetIndex next) {
    index = next;
    images.forEach((path, image) -> refresh(path, image, image.users.iterator().next()));
  }

  private Image image(String path, Owner user) {
    Loaded image = images.computeIfAbsent(path, unused -> new Loaded(window.createTexture(path)));
    if (image.users.add(user)) {
      refresh(path, image, user);
      user.own(
          () -> {
            image.users.remove(user);
            if (image.users.isEmpty()) {
              images.remove(path);
              image.texture.close();
            }
          });
    }
    return image.texture;
  }

  private void refresh(String path, Loaded image, Owner user) {
    String fingerprint = index.fingerprint(path);
    if (fingerprint.equals(image.fingerprint)) {
      return;
    }
    image.fingerprint = fingerprint;
    if (fingerprint.isEmpty()) {
      image.texture.close();
    }
    // An asset that leaves along with its users is not missed.
    if (!fingerprint.isEmpty()
        || image.users.stream().anyMatch(each -> each.isLive() && each.mod() != null)) {
      load(
          path,
          user,
          file -> {
            image.texture.load(file);
            return image;
          },
          "save it again as a PNG or JPEG");
    }
  }

  private void reportOnce(String path, Problem problem) {
    String fingerprint = index.fingerprint(path);
    if (!fingerprint.equals(reported.put(path, fingerprint))) {
      reporter.accept(problem);
    }
  }

  private final class View implements Assets {
    private final Owner owner;
    private final Map<String, Image> asked = new HashMap<>();

    View(Owner owner) {
      this.owner = owner;
    }

    @Override
    public Image image(String path) {
      guard.checkThread();
      Image known = asked.get(path);
      return known != null
          ? known
          : asked.computeIfAbsent(
              path, unused -> AssetStore.this.image(AssetIndex.normalize(path), owner));
    }

    @Override
    public Optional<byte[]> bytes(String path) {
      return read(path, (origin, bytes) -> bytes.clone());
    }

    @Override
    public Optional<String> text(String path) {
      return read(path, (origin, bytes) -> TextFiles.decode(bytes, origin.place()));
    }

    @Override
    public Optional<Json> json(String path) {
      return read(
          path,
          (origin, bytes) ->
              JsonReader.parse(TextFiles.decode(bytes, origin.place()), origin.place()));
    }

    @Override
    public List<String> list(String prefix) {
      return index.list(prefix);
    }

    @Override
    public Subscription onChange(String path, Runnable callback) {
      guard.checkThread();
      Listener listener =
          new Listener(owner, AssetIndex.normalize(path), requireNonNull(callback, "callback"));
      listeners.add(listener);
      listener.begin();
      return listener;
    }

    /** A broken file may be another mod's, so it is reported and does not fail the caller. */
    private <T> Optional<T> read(String written, BiFunction<AssetIndex.Origin, byte[], T> convert) {
      guard.checkThread();
      String path = AssetIndex.normalize(written);
      return index
          .find(path)
          .flatMap(
              origin -> {
                try {
                  return Optional.of(convert.apply(origin, origin.read()));
                } catch (IOException e) {
                  reportOnce(path, ModReader.unreadable(origin.place(), e).problems().get(0));
                } catch (ProblemException e) {
                  reportOnce(path, e.problems().get(0));
                }
                return Optional.empty();
              });
    }
  }
}
