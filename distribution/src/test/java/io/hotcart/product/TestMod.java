package io.hotcart.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotcart.container.Home;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds real mods for tests: as a folder of sources, as a plain jar, or as a bundle. */
final class TestMod {
  static final Home HOME = new Home(Path.of(System.getProperty("hotcart.home")));

  private static final Pattern TYPE_NAME =
      Pattern.compile("\\b(?:class|interface|record|enum) (\\w+)");

  private final String id;
  private final Map<String, String> descriptor = new LinkedHashMap<>();
  private final Map<String, byte[]> files = new TreeMap<>();
  private final Map<String, String> headers = new LinkedHashMap<>();
  private final List<TestMod> dependencies = new ArrayList<>();
  private final List<String> systems = new ArrayList<>();
  private String packageName;
  private Map<String, byte[]> classes;

  private TestMod(String id) {
    this.id = id;
    this.packageName = id.replaceAll("\\W", "");
  }

  static TestMod mod(String id) {
    return new TestMod(id);
  }

  /** Returns a game whose one system counts ticks, and says the label and the count each tick. */
  static TestMod counter(String label) {
    return mod("counter").counting(label).game();
  }

  /** Adds a system, named after the mod, that says the label and a kept count each tick. */
  TestMod counting(String label) {
    return system(
        id,
        "@Keep long ticks; public void onUpdate(UpdateArgs args) { say(\""
            + label
            + " \" + ++ticks); }");
  }

  String id() {
    return id;
  }

  TestMod version(String version) {
    return describe("version", "'" + version + "'");
  }

  /** Sets a key of mod.json. Single quotes stand for double quotes in all JSON here. */
  TestMod describe(String key, String json) {
    descriptor.put("id", "'" + id + "'");
    descriptor.put(key, json);
    return json(
        "mod.json",
        descriptor.entrySet().stream()
            .map(each -> "'" + each.getKey() + "': " + each.getValue())
            .collect(joining(",\n", "{", "}")));
  }

  TestMod depends(String other, String range) {
    return describe("depends", "{'" + other + "': '" + range + "'}");
  }

  TestMod compiledAgainst(TestMod other) {
    dependencies.add(other);
    return this;
  }

  TestMod inPackage(String name) {
    packageName = name;
    return this;
  }

  /** Adds a system. Its members start on line 2 of its file, and can use {@code context}. */
  TestMod system(String name, String members) {
    systems.add("'" + name + "'");
    return plugin("GameSystem", name, members);
  }

  /** Adds a plugin. Unless it has a constructor, it gets one that takes the context. */
  TestMod plugin(String type, String name, String members) {
    String className =
        Character.toUpperCase(name.charAt(0)) + name.substring(1).replaceAll("\\W", "");
    String constructor =
        members.contains("public " + className + "(")
            ? ""
            : "public " + className + "(Context context) { this.context = context; }";
    String interfaces =
        (type.endsWith("Widget") ? "extends " : "implements ")
            + type
            + (members.contains("void migrate(") ? ", Migrating" : "");
    return source(
        "@Plugin(type = %s.class, name = \"%s\") public class %s %s { Context context; %s void say(Object text) { context.log(\"\" + text); }\n%s\n}"
            .formatted(type, name, className, interfaces, constructor, members),
        className);
  }

  /** Adds a top-level type. All of the API is imported, on the same line. */
  TestMod source(String code) {
    Matcher name = TYPE_NAME.matcher(code);
    assertThat(name.find()).isTrue();
    return source(code, name.group(1));
  }

  private TestMod source(String code, String className) {
    String imports =
        Stream.of(
                "",
                ".system",
                ".clock",
                ".graphics",
                ".input",
                ".asset",
                ".state",
                ".world",
                ".sound",
                ".dispatch",
                ".event")
            .map(name -> "import io.hotcart.api" + name + ".*; ")
            .collect(joining());
    String header =
        (packageName.isEmpty() ? "" : "package " + packageName + "; ")
            + imports
            + (descriptor.getOrDefault("depends", "").contains("gui-dispatch")
                ? "import io.hotcart.gui.*; "
                : "")
            + "import java.util.*; import io.hotcart.api.clock.Timer; ";
    return file(
        "src/"
            + (packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/")
            + className
            + ".java",
        header + code);
  }

  /** Makes it a game with one state, which holds the systems added so far. */
  TestMod game() {
    return json(
        "game.json",
        "{'name': '"
            + id
            + "', 'window': {'width': 960, 'height': 540}, 'states': [{'name': 'play', 'systems': "
            + systems
            + "}]}");
  }

  /** Adds the systems added so far to a game's state "play". */
  TestMod patching(String game) {
    return json(
        "patches/" + game + ".json", "{'states': [{'name': 'play', 'systems': " + systems + "}]}");
  }

  TestMod json(String path, String json) {
    return file(path, json.replace('\'', '"'));
  }

  TestMod file(String path, String text) {
    return file(path, text.getBytes(UTF_8));
  }

  TestMod file(String path, byte[] bytes) {
    files.put(path, bytes);
    return this;
  }

  /** Adds a manifest header, which makes the jar a bundle. */
  TestMod header(String name, String value) {
    headers.putIfAbsent("Bundle-ManifestVersion", "2");
    headers.putIfAbsent("Bundle-SymbolicName", id);
    headers.put(name, value);
    return this;
  }

  /** Writes the mod as a folder of sources, over what is there. */
  Path folderIn(Path parent) {
    Path folder = parent.resolve(id);
    files.forEach((name, bytes) -> Disk.write(folder.resolve(name), bytes));
    return folder;
  }

  Path jarIn(Path parent) {
    return Disk.write(parent.resolve(id + ".jar"), jar());
  }

  /** Returns what javac and jar would make. */
  byte[] jar() {
    return Disk.zip(jarEntries());
  }

  Map<String, byte[]> sourceEntries() {
    return new TreeMap<>(files);
  }

  Map<String, byte[]> jarEntries() {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    headers.forEach(manifest.getMainAttributes()::putValue);
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    Disk.io(
        () -> {
          manifest.write(written);
          return null;
        });
    Map<String, byte[]> entries =
        new LinkedHashMap<>(Map.of(JarFile.MANIFEST_NAME, written.toByteArray()));
    entries.putAll(classes());
    entries.putAll(files);
    entries.keySet().removeIf(name -> name.startsWith("src/"));
    return entries;
  }

  private Map<String, byte[]> classes() {
    if (classes == null) {
      classes = Disk.io(this::compile);
    }
    return classes;
  }

  private Map<String, byte[]> compile() throws IOException {
    Path scratch = Files.createTempDirectory("hotcart-test");
    try {
      List<Path> classPath = new ArrayList<>(HOME.classPath());
      dependencies.forEach(other -> classPath.add(other.jarIn(scratch)));
      Path out = Files.createDirectory(scratch.resolve("out"));
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "-proc:none",
                  "-encoding",
                  "UTF-8",
                  "-d",
                  out.toString(),
                  "-cp",
                  classPath.stream().map(Path::toString).collect(joining(File.pathSeparator))));
      Path folder = folderIn(scratch.resolve("in"));
      if (!arguments.addAll(
          files.keySet().stream()
              .filter(name -> name.endsWith(".java"))
              .map(name -> folder.resolve(name).toString())
              .toList())) {
        return Map.of();
      }
      ByteArrayOutputStream errors = new ByteArrayOutputStream();
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, errors, errors, arguments.toArray(String[]::new)))
          .as("%s", errors)
          .isZero();
      Map<String, byte[]> compiled = new TreeMap<>();
      for (Path file : Disk.filesUnder(out)) {
        compiled.put(out.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
      return compiled;
    } finally {
      Disk.delete(scratch);
    }
  }
}
