/** The qualified contingent cross in several option legs. */
@NullMarked
package org.legwork.plugin.complexqcc;

import org.jspecify.annotations.NullMarked;
