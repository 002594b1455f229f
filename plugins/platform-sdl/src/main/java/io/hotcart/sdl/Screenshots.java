package io.hotcart.sdl;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import org.lwjgl.sdl.SDLPixels;
import org.lwjgl.sdl.SDLRender;
import org.lwjgl.sdl.SDLSurface;
import org.lwjgl.sdl.SDL_Surface;
import org.lwjgl.stb.STBIWriteCallback;
import org.lwjgl.stb.STBImageWrite;
import org.lwjgl.system.MemoryUtil;

/** Reads back what a renderer has drawn. */
final class Screenshots {
  private Screenshots() {}

  static byte[] png(long renderer) {
    long drawn =
        Sdl.check(SDLRender.nSDL_RenderReadPixels(renderer, MemoryUtil.NULL), "read the frame");
    long converted = SDLSurface.nSDL_ConvertSurface(drawn, SDLPixels.SDL_PIXELFORMAT_RGB24);
    SDLSurface.nSDL_DestroySurface(drawn);
    SDL_Surface surface = SDL_Surface.create(Sdl.check(converted, "convert the frame"));
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (STBIWriteCallback sink =
        STBIWriteCallback.create(
            (context, data, size) -> {
              byte[] chunk = new byte[size];
              MemoryUtil.memByteBuffer(data, size).get(chunk);
              png.writeBytes(chunk);
            })) {
      STBImageWrite.stbi_write_png_to_func(
          sink,
          MemoryUtil.NULL,
          surface.w(),
          surface.h(),
          3,
          requireNonNull(surface.pixels()),
          surface.pitch());
    } finally {
      SDLSurface.SDL_DestroySurface(surface);
    }
    return png.toByteArray();
  }
}
