package io.hotcart.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Attribute;
import org.osgi.annotation.bundle.Capability;

/**
 * Offers a class to the game under a name.
 *
 * <p>The class is public and has one public constructor, which may ask for its {@link Context} and
 * for one record of parameters. Bnd writes the offer into the manifest, so the class is not loaded
 * until something needs it.
 *
 * <p>Where two mods offer one name, the one that depends on the other wins. Between unrelated mods
 * the later one in load order wins, and the clash is reported.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Capability(namespace = Plugin.NAMESPACE, attribute = "class=${@class}")
public @interface Plugin {
  /** The namespace of the capability in the manifest. */
  String NAMESPACE = "hotcart.plugin";

  /** What the class is offered as: one of Hotcart's kinds, or an interface that a mod exports. */
  @Attribute
  Class<?> type();

  /** The name by which data files and other mods ask for it. */
  @Attribute
  String name();
}
