/**
 * Bundles that are made to fail. The simulator packs each class into a real jar, so each must be one class file that
 * uses only the plugin API. They fail by what they are shown, never by chance, as any deciding bundle must.
 */
@NullMarked
package org.legwork.simulator.faulty;

import org.jspecify.annotations.NullMarked;
