/** A worked example: a control with state. */
@NullMarked
package org.legwork.example.notional;

import org.jspecify.annotations.NullMarked;
