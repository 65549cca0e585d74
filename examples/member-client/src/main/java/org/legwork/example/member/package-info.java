/** A member's FIX client. It needs QuickFIX/J and the dictionary, and none of Legwork's code. */
@NullMarked
package org.legwork.example.member;

import org.jspecify.annotations.NullMarked;
