/* ThreadSanitizer does not see shmat. It would take a window's pixels for whatever had their
 * address before, such as the stack of one of Pango's threads, and report a race. It does see mmap.
 */
#include <sys/mman.h>
#include <sys/shm.h>
#include <sys/syscall.h>
#include <unistd.h>

void *shmat(int shmid, const void *shmaddr, int shmflg)
{
    struct shmid_ds segment;
    if (shmaddr || shmctl(shmid, IPC_STAT, &segment) != 0)
        return MAP_FAILED;
    void *room =
        mmap(NULL, segment.shm_segsz, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return room == MAP_FAILED || syscall(SYS_shmat, shmid, room, shmflg | SHM_REMAP) == -1
               ? MAP_FAILED
               : room;
}
