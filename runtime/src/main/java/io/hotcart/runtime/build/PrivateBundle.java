package io.hotcart.runtime.build;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.mod.Place;
import io.hotcart.runtime.files.Layout;
import io.hotcart.runtime.files.ModFiles;
import io.hotcart.runtime.files.Workspace;
import io.hotcart.runtime.mod.BundleManifest;
import io.hotcart.runtime.mod.Code;
import io.hotcart.runtime.mod.ModSource;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A bundle in the run's private folder. A mod that is a bundle already is put there when first
 * needed.
 */
final class PrivateBundle implements Code {
  private final String digest;
  private final BundleManifest manifest;
  private final Path jar;
  private @Nullable ModSource pending;

  private PrivateBundle(
      String digest, BundleManifest manifest, Path jar, @Nullable ModSource pending) {
    this.digest = digest;
    this.manifest = manifest;
    this.jar = jar;
    this.pending = pending;
  }

  static PrivateBundle toBeCopied(String digest, ModSource bundle, Path jar) {
    return new PrivateBundle(digest, bundle.manifest(), jar, bundle);
  }

  /**
   * Takes a jar that was built or came from the cache, and reads all of it to be sure it is sound.
   */
  static PrivateBundle built(String digest, Path jar, Place place) throws IOException {
    try (ModFiles files = ModFiles.open(jar, requireNonNull(jar.getParent()), place)) {
      files.secure(files.entries().keySet());
      return new PrivateBundle(
          digest, BundleManifest.parse(files.read(Layout.MANIFEST), place), jar, null);
    }
  }

  @Override
  public String digest() {
    return digest;
  }

  @Override
  public BundleManifest manifest() {
    return manifest;
  }

  @Override
  public synchronized Path jar() throws IOException {
    if (pending != null) {
      pending.files().secure(pending.codeFiles());
      Optional<Path> whole = pending.files().asJar();
      Workspace.delete(jar);
      if (whole.isPresent()) {
        Workspace.duplicate(whole.get(), jar);
      } else {
        repack(pending);
      }
      pending = null;
    }
    return jar;
  }

  /** Copies from a later version with the same code, since the earlier one's file is gone. */
  synchronized void alsoFoundIn(ModSource source) throws IOException {
    if (pending != null) {
      ModSource earlier = pending;
      pending = source;
      // The later one may yet be refused and dropped, so the copy cannot wait.
      if (!earlier.files().equals(source.files())) {
        jar();
      }
    }
  }

  private void repack(ModSource source) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      for (String name : source.codeFiles()) {
        out.putNextEntry(new ZipEntry(name));
        out.write(source.files().read(name));
      }
    }
  }

  void delete() {
    Workspace.delete(jar);
  }
}
