/** Takes each command to the partition that it is for. */
@NullMarked
package org.legwork.server.dispatch;

import org.jspecify.annotations.NullMarked;
