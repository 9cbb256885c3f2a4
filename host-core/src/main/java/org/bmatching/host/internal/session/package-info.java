/** What the phases and selectors of one solver share. */
@NullMarked
package org.bmatching.host.internal.session;

import org.jspecify.annotations.NullMarked;
