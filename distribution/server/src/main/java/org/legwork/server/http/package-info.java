/** How the command line reaches a running server. */
@NullMarked
package org.legwork.server.http;

import org.jspecify.annotations.NullMarked;
