package io.hotcart.api.host;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** Looks at files with the help of the mods that know their formats. */
@ProviderType
public interface Tools extends AutoCloseable {
  /** Returns a file as it is understood, as one line of JSON. */
  String inspect(Path file);

  /** Returns the picture of a file, as a PNG. */
  byte[] render(Path file);

  @Override
  void close();
}
