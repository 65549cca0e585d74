/**
 * Legwork inside another program's JVM: a plugin's scenarios as JUnit 5 tests, and a whole exchange to connect to.
 *
 * <p>Put {@code lib/legwork.jar} on the class path, where it lies, and start the JVM with {@code @lib/jvm.options}. This
 * package and {@link org.legwork.api} are all that is promised to later releases.
 */
@NullMarked
package org.legwork.kit;

import org.jspecify.annotations.NullMarked;
