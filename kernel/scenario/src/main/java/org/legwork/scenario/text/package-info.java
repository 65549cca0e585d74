/** Reads text files as people save them. */
@NullMarked
package org.legwork.scenario.text;

import org.jspecify.annotations.NullMarked;
