/** Commands over HTTP, and the client that {@code legwork ctl} uses. */
@NullMarked
package org.legwork.server.http;

import org.jspecify.annotations.NullMarked;
