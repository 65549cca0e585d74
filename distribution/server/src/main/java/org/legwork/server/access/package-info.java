/** Who may do what. */
@NullMarked
package org.legwork.server.access;

import org.jspecify.annotations.NullMarked;
