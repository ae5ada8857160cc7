/** The one import that most Java queries need. */

import example.Code
