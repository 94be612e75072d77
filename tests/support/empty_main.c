/* Linked with the whole of one folder and only what it may use, to prove that it uses no more. */
int main(void)
{
    return 0;
}
