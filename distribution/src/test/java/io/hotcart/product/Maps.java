package io.hotcart.product;

import java.nio.file.Path;

/**
 * Small maps for tests. Tile 1 of their tileset has four colours, one in each corner; tile 2 is
 * white.
 */
final class Maps {
  static final int RED = 0xff0000;
  static final int GREEN = 0x00ff00;
  static final int BLUE = 0x0000ff;
  static final int YELLOW = 0xffff00;
  static final int WHITE = 0xffffff;

  private Maps() {}

  static byte[] tiles() {
    return Disk.png(4, 2, RED, GREEN, WHITE, WHITE, BLUE, YELLOW, WHITE, WHITE);
  }

  static String tileset(String inside) {
    return "<tileset firstgid='1' name='t' tilewidth='2' tileheight='2' tilecount='2' columns='2'><image source='my tiles.png' width='4' height='2'/>"
        + inside
        + "</tileset>";
  }

  static String layer(String attributes, int width, int height, String cells) {
    return "<layer name='l' width='%d' height='%d' %s><data encoding='csv'>%s</data></layer>"
        .formatted(width, height, attributes, cells);
  }

  /** Returns a map whose parts each have a line, the first of them line 2. */
  static String tmx(int width, int height, String... parts) {
    return "<map version='1.10' orientation='orthogonal' width='%d' height='%d' tilewidth='2' tileheight='2'>\n%s\n</map>"
        .formatted(width, height, String.join("\n", parts));
  }

  static Path write(Path folder, String name, String text) {
    Disk.write(folder.resolve("my tiles.png"), tiles());
    return Disk.write(folder.resolve(name), text);
  }
}
