/** The short sale price test. */
@NullMarked
package org.legwork.plugin.regsho;

import org.jspecify.annotations.NullMarked;
