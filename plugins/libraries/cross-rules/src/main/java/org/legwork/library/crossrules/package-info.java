/** What the qualified contingent crosses share. */
@NullMarked
package org.legwork.library.crossrules;

import org.jspecify.annotations.NullMarked;
