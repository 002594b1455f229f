package io.hotcart.runtime.keep;

import static java.util.Objects.requireNonNull;

import java.util.List;

/** A plugin's record of parameters, bound from what a person wrote. */
public final class Parameters {
  private final Shape shape;

  /** Throws a {@link Mismatch} if the record has a component that cannot be written as data. */
  public Parameters(Class<?> record, List<ReferenceKind> references) {
    shape = new Shapes(record, references).shapeOf(ResolvedType.of(record));
  }

  /** Returns the record, or throws a {@link Mismatch}. */
  public Object bind(Object data) {
    Decoder decoder = Decoder.strict();
    Object value = requireNonNull(shape.decode(data, null, decoder));
    decoder.finish();
    return value;
  }
}
