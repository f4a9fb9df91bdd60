/* Calls the two functions of faults.rs whose use of the stack is known. */

void stw_nests_frames(void);
void stw_calls_through_pointer(void);

int main(void) {
  stw_nests_frames();
  stw_calls_through_pointer();
  return 0;
}
