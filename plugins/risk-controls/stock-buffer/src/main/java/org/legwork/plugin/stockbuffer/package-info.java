/** How far outside its NBBO a stock leg may trade. */
@NullMarked
package org.legwork.plugin.stockbuffer;

import org.jspecify.annotations.NullMarked;
