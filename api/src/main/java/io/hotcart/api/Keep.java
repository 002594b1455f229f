package io.hotcart.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Carries a plugin's field over to the next version of its code.
 *
 * <p>The value is taken whole: the fields of records and plain classes inside it need no
 * annotation, and {@code transient} ones are left out. An added field takes its initial value and a
 * removed one is dropped. A field whose type cannot be kept is reported when the plugin loads.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Keep {
  /** Earlier names of this field, record component or enum constant. */
  String[] was() default {};
}
